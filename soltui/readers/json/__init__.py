"""The parts of the JSON reader. readers/json/json_file.py is the way in."""
