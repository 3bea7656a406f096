"""Implements the vtk* filters in Python, for any VTK that Python can import.

This host mirrors the compiled one in Filters and Filters/Adapt, but links no VTK. The headers
Filters/vtk*.h document the filters in full.
"""
