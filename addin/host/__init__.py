"""The engine's own process, which a spreadsheet starts and then calls."""
