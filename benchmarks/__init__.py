"""Speed and memory, each as a ratio to a rival measured in the same run."""
