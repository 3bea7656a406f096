"""The door for any VTK that Python can import."""
