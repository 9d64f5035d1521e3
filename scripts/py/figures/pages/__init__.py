"""The pictures of each page of the manual."""
