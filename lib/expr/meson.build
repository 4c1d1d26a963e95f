sources = files('branches.c', 'differentiate.c', 'evaluate.c', 'functions.c', 'parse.c')
