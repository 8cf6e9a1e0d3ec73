let value = Wide.Same
