sources = files('branches.c', 'curve.c', 'differentiate.c', 'evaluate.c', 'functions.c', 'parse.c')
