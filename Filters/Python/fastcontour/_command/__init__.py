"""Holds the command `fastcontour`, which turns a scan or a segmentation into a mesh file."""
