"""Turn a file's bytes into clean lines: compression, encoding, line ends, margins, following."""
