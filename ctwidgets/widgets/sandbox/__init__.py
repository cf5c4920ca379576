"""The sandbox: every parameter, every exact result, and a link that carries them."""
