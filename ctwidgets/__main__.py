from ctwidgets.server.cli import main

main()
