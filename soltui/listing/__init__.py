"""The formatting core: the only code that knows a listing's widths and spellings."""
