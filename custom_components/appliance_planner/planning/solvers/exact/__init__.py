"""The solver that proves its plan, by search and by HiGHS."""
