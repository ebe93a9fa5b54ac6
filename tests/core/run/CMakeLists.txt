gridproof_test(run gridproof::core gridproof::validator Threads::Threads)
