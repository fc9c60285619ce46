"""From an application to operating points, and on to the temperatures and cycles of the chips."""
