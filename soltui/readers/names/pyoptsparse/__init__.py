"""Names from the tables that pyOptSparse prints, matched to a listing by their values."""
