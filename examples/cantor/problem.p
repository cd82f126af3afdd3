% Cantor's theorem: no function from the individuals reaches the set of those that are outside their own image.
thf(image_type, type, image: $i > $i > $o).
thf(cantor, conjecture, ~ ? [X: $i] : ((image @ X) = (^ [Y: $i] : ~ (image @ Y @ Y)))).
