#!/usr/bin/env python
from zdbforms.cli import main

if __name__ == "__main__":
    main()
