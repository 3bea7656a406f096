"""Contours volumes that are not in memory, a few chunks at a time.

The engine does the work (see Core/Engine/Chunks). These modules only fetch slices of the user's
arrays for it, or hand its jobs to Dask.
"""
