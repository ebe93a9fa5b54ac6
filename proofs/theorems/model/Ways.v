(** Ways, places in an order, and the cells of a floor. *)

From Gridproof Require Export Steps Statements.

Lemma adjacent_sym c d : adjacent c d -> adjacent d c.
Proof. intros [h ->]; exists (right_of (right_of h)); destruct c, h; cbn; f_equal; lia. Qed.

Lemma adjacent_differs c d : adjacent c d -> d <> c.
Proof. intros [h ->]; apply (ahead_differs (c, h)). Qed.

Lemma way_ends free a b n : way free a b n -> free a /\ free b /\ 1 <= n /\ (n = 1 -> a = b).
Proof. induction 1; intuition lia. Qed.

Lemma way_weaken (free free' : cell -> Prop) a b n : way free a b n -> (forall c, free c -> free' c) -> way free' a b n.
Proof. induction 1; eauto using way. Qed.

Lemma way_join free a b c d m n : way free a b m -> adjacent b c -> way free c d n -> way free a d (n + m).
Proof. induction 1; intros; [|rewrite Z.add_assoc]; eauto using way. Qed.

Lemma way_sym free a b n : way free a b n -> way free b a n.
Proof. induction 1; [now constructor|]; rewrite Z.add_comm; eauto using way_join, adjacent_sym, way. Qed.

Lemma way_cells free a b n : way free a b n ->
  exists rest, size rest = n - 1 /\ way (fun c => free c /\ In c (a :: rest)) a b n.
Proof.
  induction 1 as [|c d e n C A _ (rest & N & W)]; [exists []; split; [easy | constructor; cbn; auto]|].
  exists (d :: rest); split; [rewrite size_cons; lia|]; apply onward with d; [cbn; auto | easy |].
  eapply way_weaken; [apply W | intros x []; split; [easy | now right]].
Qed.

Lemma along_a_line (free : cell -> Prop) (line : Z -> cell) a b : (forall k, adjacent (line k) (line (k + 1))) ->
  (forall k, a <= k <= b \/ b <= k <= a -> free (line k)) -> exists n, way free (line a) (line b) n.
Proof.
  intros A; assert (forall d, 0 <= d -> forall x, (forall k, x <= k <= x + d -> free (line k)) ->
                      exists n, way free (line x) (line (x + d)) n) as H.
  { refine (natlike_ind _ _ _); [intros x F; exists 1; rewrite Z.add_0_r; constructor; apply F; lia|].
    intros d D IH x F; destruct (IH (x + 1)) as [n W]; [intros; apply F; lia|].
    replace (x + Z.succ d) with (x + 1 + d) by lia; eexists; eapply onward, W; [apply F; lia | easy]. }
  intros F; destruct (Z_le_gt_dec a b).
  - replace b with (a + (b - a)) by lia; apply H; [|intros; apply F]; lia.
  - destruct (H (a - b)) with (x := b) as [n W%way_sym]; [lia | intros; apply F; lia | rewrite Zplus_minus in W; eauto].
Qed.

Lemma along_a_row (free : cell -> Prop) r a b :
  (forall c, a <= c <= b \/ b <= c <= a -> free (r, c)) -> exists n, way free (r, a) (r, b) n.
Proof. apply (along_a_line free (pair r)); now exists East. Qed.

(** A way need visit no cell twice. *)
Lemma shorten cs : forall (free : cell -> Prop) a b n, (forall c, free c -> In c cs) -> way free a b n ->
  exists m, m <= size cs /\ way free a b m.
Proof.
  induction cs as [cs IH] using (well_founded_ind (Wf_nat.well_founded_ltof _ (@length cell))); intros free a b n U W.
  destruct (way_ends _ _ _ _ W) as [A _]; set (rest c := free c /\ c <> a).
  pose proof (remove_length_lt cell_eq_dec cs a (U a A)) as Less.
  assert (forall x k, way free x b k -> a = b \/ exists y m, (y = x \/ adjacent a y) /\ way rest y b m) as Last.
  { clear; intros x k W; induction W as [c C|c d e k C A W [|(y & m & Y & V)]]; auto.
    - destruct (cell_eq_dec c a); [auto | right; exists c, 1; split; [auto | now constructor]].
    - right; destruct Y as [->|]; [|eauto]; destruct (cell_eq_dec c a) as [->|]; [eauto|].
      exists c, (m + 1); split; [auto | now apply onward with d]. }
  destruct (Last a n W) as [<-|(y & m & [->|Y] & V)].
  - exists 1; split; [unfold size; lia | now constructor].
  - now destruct (way_ends _ _ _ _ V) as [[] _].
  - destruct (IH _ Less rest y b m) as (k & K & V'); [intros c []; auto using in_in_remove | easy |].
    exists (k + 1); split; [unfold size in *; lia|]; apply onward with y; try easy.
    eapply way_weaken; [apply V' | now intros c []].
Qed.

Lemma index_bounds l xs : 0 <= index l xs <= size xs /\ (In l xs <-> index l xs < size xs).
Proof.
  induction xs as [|k xs [B IH]]; [now cbn|]; rewrite size_cons; cbn [index In]; rewrite IH; destruct (Z.eqb_spec l k);
    lia.
Qed.

Lemma index_app l xs ys : index l (xs ++ ys) = if index l xs <? size xs then index l xs else size xs + index l ys.
Proof.
  induction xs as [|k xs IH]; [easy|]; rewrite size_cons; cbn [app index]; rewrite IH; pose proof (size_nonneg xs).
  destruct (l =? k); repeat match goal with |- context [?a <? ?b] => destruct (Z.ltb_spec a b) end; lia.
Qed.

Lemma index_injective l k xs : In l xs -> index l xs = index k xs -> l = k.
Proof.
  induction xs as [|x xs IH]; [easy|]; cbn [index In]; pose proof (index_bounds l xs); pose proof (index_bounds k xs).
  destruct (Z.eqb_spec l x), (Z.eqb_spec k x); try lia; intros [|I] E; [congruence | apply IH; [easy | lia]].
Qed.

Lemma index_before k l early late : ~ In l early -> index k (early ++ l :: late) < index l (early ++ l :: late) <->
  In k early.
Proof.
  rewrite !index_app; destruct (index_bounds l early) as [? ->], (index_bounds k early) as [? ->].
  pose proof (proj1 (index_bounds k (l :: late)));
    replace (index l (l :: late)) with 0 by (cbn; now rewrite Z.eqb_refl).
  destruct (Z.ltb_spec (index k early) (size early)), (Z.ltb_spec (index l early) (size early)); lia.
Qed.

Lemma arrival_number_index i l : arrival_number i l =
  if index l (arrivals i) <? size (arrivals i) then Some (index l (arrivals i)) else None.
Proof.
  unfold arrival_number; rewrite <- (Z.add_0_l (index l (arrivals i))) at 2; generalize 0.
  induction (arrivals i) as [|k xs IH]; intros first; [easy|]; rewrite size_cons; cbn [numbered map lookup index].
  rewrite IH; pose proof (size_nonneg xs); destruct (l =? k);
    repeat match goal with |- context [?a <? ?b] => destruct (Z.ltb_spec a b) end; try lia; f_equal; lia.
Qed.

Lemma in_cells i wanted c : In c (cells wanted (ground i)) -> is i wanted c.
Proof. now intros [_ H]%filter_In. Qed.

Lemma cells_distinct wanted f : NoDup (cells wanted f).
Proof.
  apply NoDup_filter, FinFun.Injective_map_NoDup, range_distinct; intros a b [= Q R].
  rewrite (Z_div_mod_eq_full a (width f)), (Z_div_mod_eq_full b (width f)); congruence.
Qed.

Lemma dock_is_inbound i l : docks_form i -> In l (arrivals i) -> is i is_inbound (dock_of i l).
Proof.
  intros [D _] L; apply in_cells; eapply numbered_in, item_in, Z.mod_pos_bound.
  fold (docks i); enough (1 <= size (docks i)) by lia; apply D; intros E; now rewrite E in L.
Qed.

(** What the form of an instance that is no stream says of its arrangement. *)
Section Cycle.
Variable i : instance.
Hypotheses (Form : instance_form i) (Cycle : due i = None) (Given : given (arrangement i)).

Lemma is_cycle : cycle_form i.
Proof. destruct Form as (_ & _ & _ & _ & _ & C); now rewrite Cycle in C. Qed.

Lemma arranged_on_storage l c : In (l, c) (arranged i) -> is i is_storage c.
Proof. intros H%(in_map snd); revert H; apply Forall_forall, Form. Qed.

Lemma arranged_lookup l c : In (l, c) (arranged i) <-> lookup l (arranged i) = Some c.
Proof. split; [apply in_lookup, Form | apply lookup_in]. Qed.

Lemma arranged_departs l : In l (concat (departure i)) <-> exists c, In (l, c) (arranged i).
Proof.
  destruct is_cycle as (_ & _ & _ & M & _), (M Given) as [A B]; split.
  - intros ([k c] & <- & H)%B%in_map_iff; eauto.
  - intros [c H%(in_map fst)]; auto.
Qed.

Lemma arranged_arrives l : given (arrival i) -> In l (arrivals i) <-> exists c, In (l, c) (arranged i).
Proof. intros G; rewrite <- arranged_departs; destruct is_cycle as (_ & _ & H & _); split; now apply H. Qed.
End Cycle.
