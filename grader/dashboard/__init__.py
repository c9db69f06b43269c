"""The staff's pages, under /teach/."""
