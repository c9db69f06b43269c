"""Courses and assignments as YAML files. docs/course-files.md describes the format."""
