;;; compile-rules.el --- What the messages of common tools look like  -*- lexical-binding: t -*-

;;; Commentary:

;; The rules by which a compilation buffer finds the places that its output names.

;;; Code:

(defgroup compilation nil "Running a build, and visiting the places it names." :group 'tools)

(defvar compilation-error-regexp-alist-alist
  (rx-let ((number (group (+ digit)))
           (path (group (not (any "\n\t :(\"'")) (* (not (any "\n:(")))))
           (bare (group (+ (not (any "\n\t :()\"'")))))
           (quoted (seq "\"" (group (+ (not (any "\"\n")))) "\"")))
    `((typescript-tsc-plain
       ,(rx bol path "(" number "," number "): " (or "error" (group "warning")) " TS") 1 2 3 (4))
      (typescript-tsc-pretty
       ,(rx bol path ":" number ":" number " - " (or "error" (group "warning")) " TS") 1 2 3 (4))
      (node ,(rx bol (+ blank) (or "at " "❯ ") (? (* (not (any "(\n"))) "(") (? "file://")
                 path ":" number ":" number (? ")") (? " {") eol)
            1 2 3)
      (rustc ,(rx bol (* " ") "--> " path ":" number ":" number) 1 2 3)
      (oxlint ,(rx bol (* " ") (or ",-[" "╭─[") path ":" number ":" number "]") 1 2 3)
      (bash ,(rx bol path ": line " number ":") 1 2)
      (shellcheck ,(rx bol "In " (group (+ nonl)) " line " number ":" eol) 1 2)
      (python-tracebacks-and-caml
       ,(rx bol (* blank) "File " quoted ", line" (? "s") " " number (? "-" number)
            (? ", character" (? "s") " " number (? "-" number) ":"))
       1 (2 . 3) (4 . 5))
      (cmake ,(rx bol "CMake " (or "Error" (group "Warning")) (? " (dev)") " at " path ":" number)
             2 3 nil (1))
      (msft ,(rx bol (* " ") (? (+ digit) ">") path "(" number (? "," number) ")" (? " ") ": "
                 (or (seq (? "fatal ") "error") (group "warning") (group "note")))
            1 2 3 (4 . 5))
      (java ,(rx bol (or (seq (+ blank) "at ") (seq "==" (+ digit) "==" (+ " ") (or "at" "by")))
                 (+ nonl) "(" bare ":" number ")" eol)
            1 2)
      (maven ,(rx bol "[" (or "ERROR" (group "WARNING") (group "INFO")) "] " path
                  ":[" number "," number "]")
             3 4 5 (1 . 2))
      (ant ,(rx bol (* blank) "[" (+ alpha) "] " path ":" number ":" (? (group " warning")))
           1 2 nil (3))
      (gcc-include ,(rx bol (or "In file included" (+ " ")) " from " path ":" number
                        (? ":" number) (any ":,") eol)
                   1 2 3 0)
      (gmake ,(rx ": *** [" (group path ":" number ": " (+ (not (any "]\n")))) "]") 2 3 nil 0 1)
      (gnu ,(rx bol (? (+ blank) "from ") (? alpha (* (any alnum "-_.")) ":" (? " "))
                ;; A name of digits alone would make a place of every time of day.
                (group (* digit) (not (any digit "\n\t :"))
                       (* (or (not (any "\n :")) (seq " " (not (any "\n/-"))))))
                ":" (? " ") number
                (? (or (seq "-" (group-n 4 (+ digit)) (? "." (group-n 5 (+ digit))))
                       (seq (any ".:") (group-n 3 (+ digit))
                            (? "-" (? (group-n 4 (+ digit)) ".") (group-n 5 (+ digit))))))
                ":"
                (or (seq (* " ") (group-n 6 (or (seq (* alpha) (any "Ww") "arning") "W:")))
                    (seq (* " ") (group-n 7 (or (seq (any "Nn") "ote") (seq (any "Ii") "nfo") "I:"
                                                "required from" "instantiated from")))
                    (not digit) eol))
           1 (2 . 4) (3 . 5) (6 . 7))
      (perl ,(rx " at " bare " line " number (or (any ".,") eol)) 1 2)
      (php ,(rx (or "Parse" "Fatal") " error: " (* nonl) " in " bare " on line " number) 1 2)
      (comma ,(rx bol quoted ", line " number (? (any ".(") number) (any ":,)")
                  (? (group " warning")))
             1 2 3 (4))))
  "The known rules, each (NAME . RULE).  See `compilation-error-regexp-alist'.")

(defcustom compilation-error-regexp-alist (mapcar #'car compilation-error-regexp-alist-alist)
  "The rules that find messages: names in `compilation-error-regexp-alist-alist', or lists.
A list is (REGEXP FILE LINE COLUMN TYPE HYPERLINK HIGHLIGHT...).

FILE is a group of REGEXP, (GROUP FORMAT...), a function that returns a name
or (NAME DIRECTORY), or nil for the file of the previous message.  LINE and
COLUMN are each a group, a function, or (START . END).  TYPE is 2 or nil for
an error, 1 for a warning, 0 for information, or the groups (WARNING . INFO)
that tell which.  HYPERLINK is the group that can be clicked, by default all.
Each HIGHLIGHT is (GROUP FACE), where FACE is evaluated."
  :type '(repeat sexp))

(defvar compilation-directory-matcher
  '("\\(?:Entering\\|\\(?2:Leaving\\)\\) directory [`'‘]\\(?1:.+\\)['’]$" (1 . 1) (2 . -1))
  "How the output tells of directories: (REGEXP (GROUP . CHANGE)...).
A CHANGE of 1 enters the directory that GROUP names, and -1 leaves one.")

(defcustom compilation-transform-file-match-alist
  '(("/bin/[a-z]*sh\\'" nil) ("\\`node:" nil))
  "Changes to the file names of messages, each (REGEXP REPLACEMENT).
A REPLACEMENT of nil means that the line is no message."
  :type '(repeat (list regexp (choice (const nil) string))))

(provide 'compile-rules)
;;; compile-rules.el ends here
