"""Starts the engine for a spreadsheet: `start.py excel CLSID`, `calc PIPE PROGRAM` or `pipe`.

`start.py trial` is the other end: it calls the engine as Excel does, for `kingrod doctor`.
`start.py libraries` is for that command too.

It is run by its path, so that it finds the copy of Kingrod that the add-in was built from.
"""

import os
import sys
from pathlib import Path

if __name__ == "__main__":
    root = str(Path(__file__).parents[2])
    if root not in sys.path:
        sys.path.insert(0, root)
    # The spreadsheet may be working in a workbook's folder, where matplotlib would look for settings.
    os.chdir(sys.prefix)
    if sys.argv[1] == "excel":
        from addin.excel.server import serve

        serve(sys.argv[2])
    elif sys.argv[1] == "trial":
        from addin.excel.client import try_calls

        try_calls()
    elif sys.argv[1] == "libraries":
        from addin.host.libraries import load_libraries

        load_libraries()
    elif sys.argv[1] == "calc":
        from addin.libreoffice.link import start_link

        start_link(*sys.argv[2:])
    else:
        from addin.host.pipe import answer_requests

        answer_requests()
