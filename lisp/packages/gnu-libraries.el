;;; gnu-libraries.el --- The libraries that come with GNU Emacs  -*- lexical-binding: t -*-

;;; Commentary:

;; Init files and packages take these for granted.  Knowing their names lets an
;; error tell a library that tsemacs lacks from a package that is not installed.

;;; Code:

(defconst gnu-libraries-published
  '((eglot) (jsonrpc) (transient) (modus-themes) (org "org-" "ob" "ol" "ox") (tramp "tramp-")
    (erc "erc-") (compat) (csharp-mode) (editorconfig) (external-completion) (faceup) (ntlm) (peg)
    (so-long) (soap-client "soap-") (svg) (track-changes) (verilog-mode) (window-tool-bar))
  "List of (PACKAGE PREFIX...) for what GNU Emacs bundles and its archives publish too.
Besides the library of its own name, PACKAGE has those that start with a PREFIX.")

(defconst gnu-libraries--names " \
5x5 abbrev add-log advice align allout allout-widgets ange-ftp animate ansi-color antlr-mode \
appt apropos arc-mode array artist asm-mode auth-source auth-source-pass autoarg autoconf \
autoinsert autoload autorevert avl-tree avoid backquote backtrace bat-mode battery benchmark \
bib-mode bibtex bibtex-style bind-key bindat bindings binhex blackbox bookmark browse-url bs \
bubbles buff-menu bug-reference button byte-opt byte-run bytecomp c-ts-common c-ts-mode \
cal-bahai cal-china cal-coptic cal-dst cal-french cal-hebrew cal-html cal-islam cal-iso \
cal-julian cal-mayan cal-menu cal-move cal-persia cal-tex cal-x calc calc-aent calc-alg \
calc-arith calc-bin calc-comb calc-cplx calc-embed calc-ext calc-fin calc-forms calc-frac \
calc-funcs calc-graph calc-help calc-incom calc-keypd calc-lang calc-macs calc-map calc-math \
calc-menu calc-misc calc-mode calc-mtx calc-nlfit calc-poly calc-prog calc-rewr calc-rules \
calc-sel calc-stat calc-store calc-stuff calc-trail calc-undo calc-units calc-vec calc-yank \
calcalg2 calcalg3 calccomp calcsel2 calculator calendar case-table cc-align cc-awk cc-bytecomp \
cc-cmds cc-defs cc-engine cc-fonts cc-guess cc-langs cc-menus cc-mode cc-styles cc-vars ccl \
cconv cdl cedet cfengine char-fold characters charscript chart check-declare checkdoc chistory \
cl cl-extra cl-font-lock cl-generic cl-indent cl-lib cl-macs cl-preloaded cl-print cl-seq \
cmacexp cmake-ts-mode cmuscheme color comint comp comp-cstr compare-w compat compface compile \
completion completion-preview composite conf-mode cookie1 copyright cp51932 cperl-mode cpp crm \
csharp-mode css-mode cua-base cua-gmrk cua-rect cursor-sensor cus-dep cus-edit cus-face \
cus-start cus-theme custom cvs-status cwarn dabbrev dbus dcl-mode debug decipher delim-col \
delsel derived descr-text desktop dframe diary-lib dictionary dictionary-connection diff \
diff-mode dig dired dired-aux dired-x dirtrack disass disp-table display-fill-column-indicator \
display-line-numbers dissociate dnd dns dns-mode doc-view dockerfile-ts-mode doctor dom dos-fns \
dos-vars dos-w32 double dunnet dynamic-setting easy-mmode easymenu ebnf-abn ebnf-bnf ebnf-dtd \
ebnf-ebx ebnf-iso ebnf-otz ebnf-yac ebnf2ps ebrowse ebuff-menu echistory ecomplete ede edebug \
ediff ediff-diff ediff-help ediff-hook ediff-init ediff-merg ediff-mult ediff-ptch ediff-util \
ediff-vers ediff-wind editorconfig edmacro edt edt-lk201 edt-mapper edt-pc edt-vt100 eglot ehelp \
eieio eieio-base eieio-compat eieio-core eieio-custom eieio-datadebug eieio-opt eieio-speedbar \
eldoc elec-pair electric elide-head elint elisp-mode elixir-ts-mode elp em-alias em-banner \
em-basic em-cmpl em-dirs em-glob em-hist em-ls em-pred em-prompt em-rebind em-script em-smart \
em-term em-tramp em-unix em-xtra emacs-lock emacsbug emerge emoji emoji-zwj enriched env epa \
epa-dired epa-file epa-hook epa-ks epa-mail epg epg-config erc ert ert-x esh-arg esh-cmd esh-ext \
esh-io esh-mode esh-module esh-opt esh-proc esh-util esh-var eshell etags etc-authors-mode \
eucjp-ms eudc eudc-bob eudc-export eudc-hotlist eudc-vars eudcb-bbdb eudcb-ldap eudcb-mab \
eudcb-macos-contacts ewoc eww executable exif expand external-completion ezimage f90 face-remap \
facemenu faces faceup feedmail ffap filecache fileloop filenotify files files-x filesets fill \
find-cmd find-dired find-file find-func find-lisp finder float-sup flow-ctrl flow-fill flymake \
flymake-cc flymake-proc flyspell foldout follow font-core font-lock fontset footnote format \
format-spec forms fortran fortune frame frameset fringe gamegrid gametree gdb-mi generator \
generic generic-x glasses glyphless-mode gnus gnus-util gnutls go-ts-mode gomoku goto-addr \
gravatar grep gud gv handwrite hanoi hashcash heex-ts-mode help help-at-pt help-fns help-macro \
help-mode helper hex-util hexl hfy-cmap hi-lock hideif hideshow hierarchy hilit-chg hippie-exp \
hl-line hmac-def hmac-md5 holidays html-ts-mode htmlfontify ibuf-ext ibuf-macs ibuffer icalendar \
icomplete icon icons idlw-complete-structtag idlw-help idlw-shell idlw-toolbar idlwave ido ielm \
ietf-drums iimage image image-converter image-dired image-file image-mode imap imenu indent \
inf-lisp info info-look info-xref informat inline isearch isearch-x isearchb iso-ascii iso-cvt \
iso-transl iso8601 ispell ja-dic-cnv ja-dic-utl java-ts-mode jit-lock jka-cmpr-hook jka-compr js \
json json-ts-mode jsonrpc kermit keymap keypad kinsoku kkc kmacro latexenc latin1-disp ld-script \
ldap less-css-mode let-alist life linum lisp lisp-mnt lisp-mode loaddefs-gen loadhist locate \
log-edit log-view lpr ls-lisp lua-ts-mode lunar m4-mode macroexp macros mail-extr mail-hist \
mail-parse mail-prsvr mail-utils mailabbrev mailalias mailcap mailclient mailheader mairix \
make-mode makeinfo makesum man map map-ynp master mb-depth md4 memory-report menu-bar message \
meta-mode mh-e mhtml-mode midnight minibuf-eldef minibuffer misc misearch mixal-mode mm-decode \
mm-url mm-util mml modula2 modus-themes morse mouse mouse-copy mouse-drag mpc mpuz msb mspools \
mule mule-cmds mule-conf mule-diag mule-util multisession mwheel nadvice net-utils netrc \
network-stream newcomment newst-backend newst-plainview newst-reader newst-ticker newst-treeview \
newsticker notifications novice nroff-mode nsm ntlm nxml-enc nxml-maint nxml-mode nxml-ns \
nxml-outln nxml-parse nxml-rap nxml-util ob ob-core obarray oclosure octave ogonek ol opascal \
org org-agenda org-capture org-clock org-element org-habit org-id org-indent org-macs \
org-protocol org-src org-table org-tempo outline ox ox-html ox-latex ox-md ox-publish package \
package-vc package-x page page-ext paragraphs paren parse-time pascal password-cache pcase \
pcmpl-cvs pcmpl-gnu pcmpl-linux pcmpl-rpm pcmpl-unix pcmpl-x pcomplete pcvs pcvs-defs pcvs-info \
pcvs-parse pcvs-util peg perl-mode php-ts-mode picture pixel-fill pixel-scroll plstore po pong \
pop3 pp printing proced profiler prog-mode project prolog ps-bdf ps-def ps-mode ps-mule ps-print \
ps-samp puny python qp quail quickurl radix-tree rcirc re-builder recentf rect refbib refer \
refill reftex reftex-auc reftex-cite reftex-dcr reftex-global reftex-index reftex-parse \
reftex-ref reftex-sel reftex-toc reftex-vars regexp-opt regi register registry remember repeat \
replace reporter reposition reveal rfc1843 rfc2045 rfc2047 rfc2104 rfc2231 rfc6068 rfc822 \
rfn-eshadow ring rlogin rmail rmail-spam-filter rmailedit rmailkwd rmailmm rmailmsc rmailout \
rmailsort rmailsum rmc rng-cmpct rng-dt rng-loc rng-maint rng-match rng-nxml rng-parse rng-pttrn \
rng-uri rng-util rng-valid rng-xsd robin rot13 rst rtree ruby-mode ruby-ts-mode ruler-mode \
rust-ts-mode rx sasl sasl-cram sasl-digest sasl-ntlm sasl-scram-rfc sasl-scram-sha256 savehist \
saveplace scheme scroll-all scroll-bar scroll-lock secrets select semantic sendmail seq server \
ses sgml-mode sh-script shadow shadowfile shell shortdoc shorthands shr shr-color sieve \
sieve-manage sieve-mode simple simula skeleton smerge-mode smie smtpmail snake snmp-mode so-long \
soap-client soap-inspect socks solar solitaire sort soundex speedbar spook sql sqlite \
sqlite-mode srecode startup string-edit strokes studly subr subr-x subword supercite svg syntax \
t-mouse tab-bar tab-line tabify table tabulated-list talk tar-mode tcl tcover-ses telnet tempo \
term testcover tetris tex-mode texinfmt texinfo texnfo-upd text-mode text-property-search \
textsec thingatpt thread thumbs thunk tildify time time-date time-stamp timeclock timer \
timer-list timezone titdic-cnv tmm todo-mode toml-ts-mode tool-bar tooltip tq trace \
track-changes tramp tramp-adb tramp-archive tramp-cache tramp-cmds tramp-compat tramp-crypt \
tramp-ftp tramp-fuse tramp-gvfs tramp-integration tramp-rclone tramp-sh tramp-smb tramp-sshfs \
tramp-sudoedit tramp-uu trampver transient tree-widget treesit tutorial two-column type-break \
typescript-ts-mode uce ucs-normalize underline undigest uniquify unrmail unsafep url url-about \
url-auth url-cache url-cid url-cookie url-dav url-dired url-domsuf url-expand url-file url-ftp \
url-future url-gw url-handlers url-history url-http url-imap url-irc url-ldap url-mailto \
url-methods url-misc url-news url-nfs url-parse url-privacy url-proxy url-queue url-tramp \
url-util url-vars use-package use-package-core use-package-ensure userlock utf-7 utf7 uudecode \
vc vc-annotate vc-bzr vc-cvs vc-dav vc-dir vc-dispatcher vc-filewise vc-git vc-hg vc-hooks \
vc-mtn vc-rcs vc-sccs vc-src vc-svn vcursor vera-mode verilog-mode version vhdl-mode view viper \
viper-cmd viper-ex viper-init viper-keym viper-macs viper-mous viper-util visual-wrap vt-control \
vt100-led vtable w32-fns w32-vars wallpaper warnings wdired webjump which-func which-key \
whitespace wid-browse wid-edit widget windmove window window-tool-bar winner woman x-dnd xdg xml \
xmltok xref xscheme xsd-regexp xt-mouse xwidget yaml-ts-mode yank-media yenc zeroconf zone \
"
  "The names of the libraries of GNU Emacs 30, each between spaces.")

(defun gnu-library-p (feature)
  "Return non-nil if GNU Emacs comes with a library for FEATURE."
  (and (string-search (format " %s " feature) gnu-libraries--names) t))

(defun gnu-library-package (feature)
  "Return the package that has FEATURE, a library of GNU Emacs, or nil."
  (car (seq-find (lambda (entry)
                   (or (eq (car entry) feature)
                       (seq-some (lambda (prefix) (string-prefix-p prefix (symbol-name feature)))
                                 (cdr entry))))
                 gnu-libraries-published)))

;;;###autoload
(defun gnu-library-absence (library)
  "Return a phrase that explains why LIBRARY, a name, is missing if GNU Emacs has it, or nil."
  (when (gnu-library-p library)
    (concat "tsemacs lacks this library of GNU Emacs"
            (when-let* ((package (gnu-library-package (intern library))))
              (format-message " (install the package `%s')" package)))))

(provide 'gnu-libraries)
;;; gnu-libraries.el ends here
