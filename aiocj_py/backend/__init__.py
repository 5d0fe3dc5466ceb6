"""From processes to the text of a Jolie deployment."""
