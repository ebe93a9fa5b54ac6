gridproof_library(convert USES validator)
