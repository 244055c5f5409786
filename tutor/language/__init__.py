"""Messages, their catalogues and the course styles."""
