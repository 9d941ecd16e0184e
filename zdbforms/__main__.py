from zdbforms.cli import main

main()
