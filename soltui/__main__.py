from soltui.cli import main

raise SystemExit(main())
