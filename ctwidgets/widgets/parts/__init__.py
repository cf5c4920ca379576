"""The shared pieces that explorers and questions are built from. None of them is public."""
