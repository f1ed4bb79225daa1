%%
%class Words
%unicode
%int
%%
\p{Letter}+  { return 1; }
\p{Digit}+   { return 2; }
[^]          { return 0; }
