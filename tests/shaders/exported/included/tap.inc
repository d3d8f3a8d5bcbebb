sum += share * lowSignal(texelOf(p));
