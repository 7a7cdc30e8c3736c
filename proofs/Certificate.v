(** What an exported certificate uses: checkers that Coq runs, and the theorems that they give. *)

From Carlcert Require Export MajorantCheck Values.

(** Last, so that no other file can give a word of a statement another meaning. *)
From Carlcert Require Export Definitions.
