"""What ANTLR makes of grammar/Aioc.g4. Do not edit: run `python grammar/generate.py`."""
