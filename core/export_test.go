package core

var MaxListBytes = &maxListBytes
