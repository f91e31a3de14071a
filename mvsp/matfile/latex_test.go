package matfile_test

import (
	"slices"
	"testing"
)

var latexReadings = slices.Concat(
	all("11", plain,
		`\begin{pmatrix}1&2&3\\4&5&6\end{pmatrix}`, "$$A_1 = \\begin{bmatrix*}[r]\n1 & 2 & 3 \\\\[2pt] % first\n4 & 5 & 6 \\\\\n\\end{bmatrix*},$$",
		"1 & 2 & 3 \\\\\n4 & 5 & 6", "1 & 2 & 3\n4 & 5 & 6", `\pmatrix{1 & 2 & 3 \cr 4 & 5 & 6 \cr}`,
		"\\begin{equation}\\label{eq:a}\nA = \\left[ \\begin{array}{@{}*{3}{r}@{}} 1 & 2 &\n 3 \\\\ 4 & 5 & 6 \\end{array} \\right].\n\\end{equation}",
		`\begin{smallmatrix} \phantom{-}1 & \frac{4}{2} & \mathbf{3} \\ -\tfrac{-8}2 & {\color{red} 5} & \textcolor{blue}{- 5}\, \end{smallmatrix}`,
		`\begin{tabular}{|c|c|c|}\hline $1$ & $2$ & $3$ \\ \hline 4 & 5 & 6 \\ \hline\end{tabular}`,
		"% \\begin{pmatrix} 9 \\end{pmatrix}\n"+`\begin{pmatrix}\begin{matrix}1&2&3\\4&5&6\end{matrix}\end{pmatrix}`,
	),
	all("11", parted,
		`\left(\begin{array}{c|cc} 1&2&3\\ 4&5&6\\ \hline 7&8&9 \end{array}\right)`, `\begin{array}[t]{|r||*2r|} \hline 1&2&3\\ 4&5&6\\ \hline\hline 7&8&9\\ \hline \end{array}`,
		`\begin{array}{c:cc} 1&2&3\\ 4&5&6\\ \hdashline 7&8&9 \end{array}`, `\begin{bmatrix}[c|cc] 1&2&3\\ 4&5&6\\ \cline{1-3} 7&8&9 \end{bmatrix}`,
		`\begin{pmatrix} 1&\vline&2&3\\ 4&\vline&5&6\\ \hline 7&\vline&8&9 \end{pmatrix}`, `\begin{array}{c!{\vrule}p{1cm}c} 1&2&3\\ 4&5&6\\ \midrule 7&8&9 \end{array}`,
		`\begin{matrix} \multicolumn{1}{c|}{1}&2&3\\ 4\mid&5&6\\ \noalign{\hrule} 7&|8&9 \end{matrix}`,
		`\begin{array}{c|c} \begin{matrix}1\\4\end{matrix} & \begin{matrix}2&3\\5&6\end{matrix} \\ \hline 7 & \begin{matrix}8&9\end{matrix} \end{array}`,
	),
	all("11", labelled,
		`\bordermatrix{ & u & v & w \cr r1 & 1 & 2 & 3 \cr r2 & 4 & 5 & 6 }`,
		`\begin{tabular}{l|rrr} \toprule & $u$ & \textbf{v} & w \\ \midrule r1 & 1 & 2 & 3 \\ \text{r2} & 4 & 5 & 6 \\ \bottomrule \end{tabular}`,
	),
	[]reading{
		{`\begin{pmatrix} 1 & & 0 \\ & \cdot & 1 \end{pmatrix}`, "2", "1 0 0; 0 0 1"},
		{`\begin{pmatrix} \ast & 0 \\ \times & * \end{pmatrix}`, "", "1 0; 1 1"},
		{`\begin{pmatrix} \alpha^{2} & \alpha + 1 \\ 1 & \alpha \end{pmatrix}`, "8", "4 3; 1 2"},
		{`\begin{pmatrix} \begin{matrix}1&1\\0&1\end{matrix} & 0 \\ & \begin{matrix}1&1\end{matrix} \end{pmatrix}`, "2", "1 1 0 0; 0 1 0 0; 0 0 1 1 parts [2 1] [2 2]"},
		{"% field: GF(3)\n" + `\begin{pmatrix} -1 \\ 1 \end{pmatrix}`, "", "2; 1"},
	},
)

var latexRefusals = []reading{
	{`\begin{pmatrix} 1 & & \\ & & \\ & & 1 \end{pmatrix}`, "2", "row of zeros"},
	{"\\begin{pmatrix}\n1 & 0 \\\\\n1\n\\end{pmatrix}", "", "line 3"}, {"\\begin{pmatrix} 1 & 0", "", "never ends"},
	{"\\begin{pmatrix}\n1 & 0 \\\\\n1 & \\sqrt{2}\\end{pmatrix}", "", `line 3: "\\sqrt2"`},
	{`\begin{pmatrix} 1 & \cdots & 0 \\ 1 & \cdots & 1 \end{pmatrix}`, "", "left out"},
	{`\begin{pmatrix} 1 & 1\frac12 \end{pmatrix}`, "", "not a number"}, {`\begin{pmatrix} 1 & \bar{1} \end{pmatrix}`, "3", "not a number"},
	{`\begin{pmatrix} 1 & \frac{1}{2+3} \end{pmatrix}`, "", "not a number"}, {`\begin{pmatrix} p & q \\ 1 & 0 \end{pmatrix}`, "", `"p"`},
	{`\frac{1}{2}\begin{pmatrix} 1 \end{pmatrix}`, "", "factor"}, {`A = -\left(\begin{matrix} 1 \end{matrix}\right)`, "", "factor"},
	{`\left(\begin{matrix} 1 & 2 \end{matrix}\right)^T`, "", "transpose"},
	{"\\begin{pmatrix} 1 \\end{pmatrix}\n\\begin{pmatrix} 1 \\end{pmatrix}", "", "line 2: a second matrix"},
	{`\begin{array}{cc} \multicolumn{2}{c}{0} \\ 1 & 1 \end{array}`, "", "spans"},
	{`\begin{array}{ccc} 1&1&1 \\ \cline{1-2} 1&1&1 \end{array}`, "", "cross"},
	{`\begin{pmatrix} \begin{matrix}1&1\\0&1\end{matrix} & I \end{pmatrix}`, "2", "block"},
}

func TestLaTeX(t *testing.T) {
	checkReadings(t, latexReadings)
	checkRefusals(t, latexRefusals)
}
