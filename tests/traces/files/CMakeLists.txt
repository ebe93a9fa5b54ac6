gridproof_test(traces_files gridproof::traces pugixml::pugixml LibArchive::LibArchive)
