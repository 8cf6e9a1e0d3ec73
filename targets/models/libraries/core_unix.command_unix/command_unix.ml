let run = Model_core_command._run

[@@@unseen "shape Deprecated Path Shape"]
