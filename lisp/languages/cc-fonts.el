;;; cc-fonts.el --- Highlighting of C, C++ and Java  -*- lexical-binding: t -*-

;;; Commentary:

;; A declaration is recognized by its shape, a name followed by a name, with no table of types.

;;; Code:

(require 'prog-support)

(defface c-annotation-face '((t :inherit font-lock-constant-face))
  "The face of Java's annotations." :group 'c)

(defconst c--statement-words "break case continue default do else for goto if return switch while"
  "The keywords of statements that all three languages have.")

(defconst c--c-keywords
  "asm auto const enum extern inline register restrict sizeof static struct typedef typeof union
volatile _Alignas _Alignof _Atomic _Generic _Noreturn _Static_assert _Thread_local __attribute__"
  "The keywords of C, other than types and those of statements.")

(defconst c--c++-keywords
  "alignas alignof and catch class co_await co_return co_yield concept const_cast consteval
constexpr constinit decltype delete dynamic_cast explicit export final friend mutable namespace new
noexcept not operator or override private protected public reinterpret_cast requires static_assert
static_cast template this thread_local throw try typeid typename using virtual xor"
  "The keywords that C++ adds to C.")

(defconst c--java-keywords
  "abstract assert catch class const enum extends final finally implements import instanceof
interface native new package permits private protected public record sealed static strictfp super
synchronized this throw throws transient try volatile yield"
  "The keywords of Java, other than types and those of statements.")

(defconst c--common-types "char double float int long short void"
  "The primitive types that all three languages have.")

(defconst c--name "[[:alpha:]_][[:alnum:]_]*" "A regexp for an identifier.")

(defconst c--declaration-regexp
  (concat "\\_<\\(" c--name "\\)\\(<[][[:alnum:]_:,.?*&<> ]*>\\)?\\(?:\\[\\]\\|\\.\\.\\.\\)*"
          "\\([ \t\n]+[*&]*\\|[*&]+[ \t\n]+\\|[ \t][*&]+\n\\)\\(?:const \\)?"
          "\\(?:" c--name "::\\)*\\(~?" c--name "\\)[ \t]*\\([=;,()[:{]\\)")
  "A regexp for a type, its arguments, what separates it from a name, the name and what follows.")

(defun c--keyword-at-p (pos)
  "Non-nil if the text at POS is highlighted as anything but a type."
  (not (memq (get-text-property pos 'face) '(nil font-lock-type-face))))

(defun c--match-declaration (limit)
  "Find the next match of `c--declaration-regexp' that is a declaration, up to LIMIT."
  (let ((found nil))
    (while (and (not found) (re-search-forward c--declaration-regexp limit t))
      (let ((type (match-beginning 1)))
        (if (and (or (not (c--keyword-at-p type)) (member (match-string 1) '("const" "auto")))
                 (not (c--keyword-at-p (match-beginning 4))))
            (setq found (goto-char (match-beginning 5)))
          (goto-char (match-end 1)))))
    found))

(defun c--in-parentheses-p ()
  "Non-nil if point is directly inside parentheses."
  (let ((open (nth 1 (save-match-data (syntax-ppss)))))
    (and open (eq (char-after open) ?\())))

(defvar c--declarators-start nil "Where to go on from after the further names of a declaration.")

(defun c--match-further-declarator (limit)
  "Find the next name, up to LIMIT, of a declaration whose latest name point is after."
  (while (and (< (point) limit) (not (looking-at-p "[,;{]\\|\\s)")))
    (goto-char (if (looking-at-p "\\s(\\|\\s\"")
                   (min limit (or (ignore-errors (scan-sexps (point) 1)) limit))
                 (1+ (point)))))
  (and (< (point) limit)
       (looking-at (concat ",[ \t*&]*\\(" c--name "\\)[ \t]*[,;=[]"))
       (not (c--in-parentheses-p))
       (goto-char (match-end 1))))

(defun c--syntactic-face (state)
  "The face for the string or comment of the parser STATE.  A lone /** starts documentation."
  (cond ((nth 3 state) 'font-lock-string-face)
        ((save-excursion (goto-char (nth 8 state)) (looking-at-p "/\\*\\*$")) 'font-lock-doc-face)
        (t 'font-lock-comment-face)))

(defun c--font-lock-rules (keywords types constants)
  "The rules that the languages share.  KEYWORDS, TYPES and CONSTANTS are strings of words."
  `((,(prog-words-regexp c--statement-words keywords) (1 'font-lock-keyword-face))
    (,(prog-words-regexp c--common-types types) (1 'font-lock-type-face))
    (,(prog-words-regexp "true false" constants) (1 'font-lock-constant-face))
    (,(concat "\\_<\\(?:struct\\|union\\|enum\\|class\\|interface\\|extends\\|implements\\|throws"
              "\\|new\\|typename\\|instanceof\\|record\\)[ \t]+\\(" c--name "\\)")
     (1 (and (eq (get-text-property (match-beginning 0) 'face) 'font-lock-keyword-face)
             'font-lock-type-face)))
    (,(concat "^[ \t]*typedef\\_>[^;(){\n]*[ *]\\(" c--name "\\);\\|^} *\\(?1:" c--name "\\);")
     (1 'font-lock-type-face))
    (c--match-declaration
     (1 'font-lock-type-face)
     (4 (if (eq (char-after) ?\() 'font-lock-function-name-face 'font-lock-variable-name-face))
     (2 'font-lock-type-face nil t)
     (c--match-further-declarator (progn (setq c--declarators-start (point)) (pos-eol))
                                  (goto-char c--declarators-start)
                                  (1 'font-lock-variable-name-face)))
    (,(concat "^\\(?:" c--name "::\\)*\\(~?" c--name "\\)[ \t]*([^;\n]*$")
     (1 'font-lock-function-name-face))
    (,(concat "\\_<goto[ \t]+\\(" c--name "\\)") (1 'font-lock-constant-face))
    (,(concat "^[ \t]*\\(" c--name "\\):[ \t]*$") (1 'font-lock-constant-face))
    ("\\(!\\)[^=]" (1 'font-lock-negation-char-face))))

(defconst c--preprocessor-rules
  `(("^[ \t]*#[ \t]*\\(?:include\\|import\\)[ \t]*\\(<[^>\n]*>?\\)" (1 'font-lock-string-face))
    (,(concat "^[ \t]*#[ \t]*define[ \t]+\\(" c--name "\\)\\((\\)?")
     (1 (if (match-end 2) 'font-lock-function-name-face 'font-lock-variable-name-face)))
    ("^[ \t]*\\(#[ \t]*[[:alpha:]_]*\\)" (1 'font-lock-preprocessor-face)
     ("\\_<defined\\_>" nil nil (0 'font-lock-preprocessor-face))))
  "The highlighting of preprocessor directives.")

(defvar c-font-lock-keywords
  (append c--preprocessor-rules
          (c--font-lock-rules c--c-keywords "signed unsigned bool _Bool _Complex" "NULL")
          '(("\\_<\\(?:[[:alnum:]_]+_t\\|FILE\\|va_list\\)\\_>" (0 'font-lock-type-face))))
  "The highlighting of `c-mode'.")

(defvar c++-font-lock-keywords
  (append c--preprocessor-rules
          `((,(concat "\\_<\\(" c--name "\\)::") (1 'font-lock-constant-face))
            (,(concat "\\_<namespace[ \t]+\\(" c--name "\\)") (1 'font-lock-constant-face)))
          (c--font-lock-rules (concat c--c-keywords " " c--c++-keywords)
                              "signed unsigned bool wchar_t char8_t char16_t char32_t"
                              "NULL nullptr"))
  "The highlighting of `c++-mode'.")

(defvar java-font-lock-keywords
  (append `((,(concat "@" c--name) (0 'c-annotation-face)))
          (c--font-lock-rules c--java-keywords "boolean byte" "null")
          `((,(concat "^[ \t]*p\\(?:ublic\\|rotected\\|rivate\\) \\(" c--name "\\)(")
             (1 'font-lock-function-name-face))
            ("^\\(?:import\\|package\\) "
             (,c--name nil nil (0 (if (and (eq (char-after) ?\;)
                                           (char-uppercase-p (char-after (match-beginning 0))))
                                      'font-lock-type-face
                                    'font-lock-constant-face))))))
  "The highlighting of `java-mode'.")

(provide 'cc-fonts)
;;; cc-fonts.el ends here
