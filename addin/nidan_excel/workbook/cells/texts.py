"""What `cells` says, in Japanese and English, by the module that says it."""

from nidan.text import Text

# page.py
NOT_CALCULATED = Text("この数式の結果がファイルにありません。Excel で開いて保存し直すか、値を入力してください。",
    "The file holds no result for this formula. Open it in Excel and save it again, or type a value.")
NO_SHEET = Text("シート「{name}」がありません。名前を変えたときは元に戻してください。",
    'The sheet "{name}" is missing. If it was renamed, give it that name again.')
CELL_SHOWS_ERROR = Text("セルがエラー {error} になっています。数式を直すか、値を入力してください。",
    "The cell shows the error {error}. Mend its formula, or type a value.")

# priority.py
PRIORITY_MUST = Text("必須", "must")
PRIORITY_HIGH = Text("高", "high")
PRIORITY_MEDIUM = Text("中", "medium")
PRIORITY_LOW = Text("低", "low")
PRIORITY_OFF = Text("使わない", "off")
PRIORITY_COLUMN = Text("優先度", "Priority")
WEIGHT_COLUMN = Text("減点", "Points")
WEIGHT_COLUMN_HINT = Text("1回守れないごとの減点です。1000以上が高、100以上が中です。優先度を変えると、次にボタンを押したときに変わります。",
    "What each breach costs: high from 1000, medium from 100. It follows a changed priority at the next run.")
LAST_PRIORITY_COLUMN = Text("前回の優先度", "Last priority")
LAST_WEIGHT_COLUMN = Text("前回の減点", "Last points")
WEIGHT_NOT_USED = Text("優先度が「{word}」の間は、この減点は使われません。使うときは、優先度を高・中・低から選んでください。",
    'These points do not count while the priority is "{word}". To use them, choose high, medium or low.')

# table.py
CELL_BLANK = Text("「{title}」が空欄です。入力してください。", '"{title}" is blank. Fill it in.')
NO_COLUMN = Text("見出し「{title}」の列がありません。見出しを変えたときは元に戻してください。",
    'No column is headed "{title}". If the heading was changed, change it back.')
TWO_COLUMNS = Text("見出し「{title}」の列が2つあります。足したほうの見出しを変えてください。",
    'Two columns are headed "{title}". Rename the one that you added.')
CELL_NOT_USED = Text("この行では「{title}」を使いません。「{typed}」は読まずに進めます。",
    'This row has no use for "{title}", so "{typed}" is passed over.')
SHEET_NEEDS_UPGRADE = Text("このブックにはシート「{name}」がありません。「ブックを更新」(nidan upgrade) で追加できます。",
    'This workbook has no sheet "{name}". "Upgrade workbook" (nidan upgrade) adds it.', buttons=("upgrade",))

# values.py
CANNOT_BE_USED = Text("「{typed}」は使えません。", '"{typed}" cannot be used here. ')
TYPE_A_NUMBER = Text("数を入力してください。", "Type a number, with a point for decimals.")
POINT_OR_THOUSANDS = Text("小数点か桁の区切りか分かりません。3000 や 3.5 のように入力してください。", "The point may mark thousands. Type it as 3000 or 3.5.")
TYPE_A_WHOLE_NUMBER = Text("整数を入力してください。", "Type a whole number.")
TYPE_A_DATE = Text("日付を 2027/4/1 のように年から入力してください。", "Type a date, year first: 2027-04-01.")
TYPE_A_TIME = Text("時刻を 8:30 のように入力してください。", "Type a time such as 8:30.")
TICK_OR_LEAVE_BLANK = Text("○ を選ぶか、空欄にしてください。", 'Choose "yes", or leave it blank.')
CHOOSE_ONE_OF = Text("次から選んでください: {choices}。", "Choose one of: {choices}.")
TYPE_OR_LEAVE_BLANK = Text("何か入力するか、空欄にしてください。", "Type something, or leave it blank.")
