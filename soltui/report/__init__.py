"""Words for people and scripts, shared by the commands and the viewer."""
