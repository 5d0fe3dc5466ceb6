"""From bytes to choreographies, and back to text."""
