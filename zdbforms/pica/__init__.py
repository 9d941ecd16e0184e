"""PICA records, the field table and the file formats. No Django."""
