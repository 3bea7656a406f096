"""Defines the package's own exception."""


class ChunkError(OSError, ValueError):
    """Raised for a chunk that cannot be read, has the wrong shape, or is not what was indexed.

    The message names the chunk. The index stays usable: a surface that does not need the chunk
    still comes, and so does this one once the chunk is restored.
    """

    __module__ = "fastcontour"
