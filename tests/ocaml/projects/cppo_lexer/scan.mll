rule next = parse
  | _ | eof {
      #ifdef STRICT
        raise Exit (* must-warn: Exit *)
      #else
        raise Not_found (* no-warn *)
      #endif
    }
