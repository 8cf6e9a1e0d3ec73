(* with: models *)
let a = Db.query, Queue.pop
(* has: ,(query@db, pop@queue) *)
(* assumes: Db.query *)
