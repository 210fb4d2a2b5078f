"""Hull files: tables of offsets, and meshes."""
