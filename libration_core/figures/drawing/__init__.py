"""What every figure is made of: traces, labels, axes and contours."""
