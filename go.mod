module firstmover

go 1.26
