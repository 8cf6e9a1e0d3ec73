#define STRICT
#include "scan.ml"
