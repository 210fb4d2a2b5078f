"""What each command says, as a `Page` that the terminal and the HTML report both render."""
