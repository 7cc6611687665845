"""What the paper prints, and the claims that compare it with what is derived."""
