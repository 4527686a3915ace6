"""What the Excel and LibreOffice add-ins share: starting the engine, cell results and the menu's commands."""
