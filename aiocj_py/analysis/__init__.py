"""Pure passes over choreographies: annotation, names, connectedness and repair."""
