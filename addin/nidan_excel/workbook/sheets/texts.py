"""The words of the sheets, in Japanese and English, by the module that uses them.

STAFF_TAGS is the title of a column of the Staff sheet, and STAFF_TAGS_HINT is the help shown for that column.
A name that ends in _COLUMN is a title that several sheets share. A _PURPOSE is written at the top of its sheet.
"""

from nidan.text import Text

# alternatives.py
ALTERNATIVE_TITLE = Text(
    "案{number}: {people}人、{cells}か所が違います",
    "Alternative {number} (cells that differ: {cells}, staff: {people})",
)
CURRENT_ROSTER_ROW = Text("今", "now")
ALTERNATIVE_ROW = Text("案{number}", "alt. {number}")
SEE_ALTERNATIVE = Text("案{number}を見る", "See alternative {number}")

# old_sheets.py: 曜日の都合
NAME_COLUMN = Text("氏名", "Name")
BANS_DAY = Text("曜日", "Day")
BANS_SHIFT = Text("入れない勤務", "Cannot work")
STAGE_COLUMN = Text("段階", "Stage")
RULE_COLUMN = Text("ルール", "Rule")

# basics.py
BASICS_ITEM = Text("項目", "Setting")
BASICS_VALUE = Text("値", "Value")
BASICS_MEANING = Text("説明", "What it does")
BASICS_PURPOSE = Text(
    "病棟全体の設定です。「開始日」を変えると、希望と勤務表の日付、曜日、祝日がすぐに変わります。",
    "Settings for the whole ward. Change the first day, and the dates and holidays of both grids follow.",
)
FOUR_WEEKS = Text("4週間", "four weeks")
TWO_SHIFTS_12H = Text("二交代 12時間", "two shifts, 12h")
TWO_SHIFTS_16H = Text("二交代 16時間", "two shifts, 16h")
THREE_SHIFTS = Text("三交代", "three shifts")
BASICS_NAME = Text("病棟名", "Ward")
BASICS_NAME_HINT = Text("勤務表の見出しに入ります。", "Heads the roster.")
BASICS_START = Text("開始日", "First day")
BASICS_START_HINT = Text(
    "勤務表の最初の日です。21日から翌月20日までの病棟は、21日の日付を入れます。",
    "The roster's first day. For a month from the 21st to the 20th, give the 21st.",
)
BASICS_LENGTH = Text("期間", "Length")
ONE_MONTH = Text("1か月", "one month")
BASICS_LENGTH_HINT = Text(
    "4週8休で組む病棟は「4週間」にします。", "Choose four weeks for eight days off in every 28."
)
BASICS_SYSTEM = Text("夜勤の方式", "Night system")
BASICS_SYSTEM_HINT = Text(
    "12時間は 12h・入・明・休、16時間は 入・明・休 の並びです。三交代は準夜と深夜です。人によって違う並びは「条件」に書きます。",
    "A 12h night is long day, start, end, off; a 16h night has no long day. Three shifts has two kinds. Write any other pattern in Conditions.",
)
BASICS_WEEKLY_OFFS = Text("週休の日数", "Days off")
BASICS_WEEKLY_OFFS_HINT = Text(
    "空欄なら、期間の土日と休日の数 (4週間なら8日) です。8日でも9日でもよければ 8〜9 と書きます。",
    "If blank, one for each Saturday, Sunday and holiday, or eight in four weeks. For a choice, write 8~9.",
)
BASICS_EVENTS = Text("手術日などの曜日", "Surgery days")
BASICS_EVENTS_HINT = Text(
    "忙しい曜日の夜勤を公平に分けます。例: 火、木",
    "Nights on these busy weekdays are shared fairly. For example: Tue, Thu",
)
BASICS_DAY_SHIFTS = Text("自動で入れる日勤", "Day shifts to place")
BASICS_DAY_SHIFTS_HINT = Text(
    "「日勤・休みを作成」が休のほかに入れる勤務です。例: 日、早、遅",
    "What Make days may place besides days off. For example: day shift, early shift",
    buttons=("day",),
)
BASICS_NIGHT_BAND = Text("夜勤時間帯の始まり", "Night band starts")
BASICS_NIGHT_BAND_HINT = Text(
    "病院が定める16時間の夜勤時間帯です。講評の月平均夜勤時間に使います。",
    "The start of the hospital's 16-hour night band, for the average night hours in the feedback.",
)
BASICS_NIGHT_THRESHOLD = Text("平均に含める夜勤時間", "Night hours that count")
BASICS_NIGHT_THRESHOLD_HINT = Text(
    "月の夜勤がこの時間 (16 か 8) に満たない人は、月平均夜勤時間に含めません。「7対1」などを下に書けば、そちらで決まります。",
    "Staff with fewer night hours than this (16 or 8) are left out of the average. A ratio in Form 9 terms overrules it.",
)
BASICS_OFFS_FROM = Text("週休を数え始める日", "Days off count from")
BASICS_OFFS_FROM_HINT = Text(
    "空欄なら期間の初日です。例: 前月最終日曜", "If blank, the first day. For example: previous sun"
)
BASICS_WEEK_START = Text("週の始まり", "Weeks start on")
BASICS_WEEK_START_HINT = Text(
    "「週ごと」に数える決まりに使います。空欄なら月曜です。", "For rules counted by week. If blank, Monday."
)
BASICS_ORDINARY_HOLIDAYS = Text("祝日も曜日どおり", "Holidays are ordinary days")
BASICS_ORDINARY_HOLIDAYS_HINT = Text(
    "○ なら、祝日にもその曜日の人数と決まりを使います。",
    "If yes, a holiday takes its weekday's numbers and rules.",
)
BASICS_LEADER_SHIFTS = Text("リーダーを数える勤務", "Leaders count on")
BASICS_LEADER_SHIFTS_HINT = Text(
    "空欄なら日勤だけです。例: 日、早、遅",
    "If blank, the day shift alone. For example: day shift, early shift",
)
BASICS_DEADLINE = Text("希望の締め切り（毎月の日）", "Requests are due on day")
BASICS_DEADLINE_HINT = Text(
    "毎月10日が締め切りなら 10、月末なら 31。配る希望表に載ります。",
    "10 if requests are due on the 10th before each period, or 31 for the month's end. The request sheet shows it.",
)
BASICS_WISHES = Text("優先する希望の数", "Wishes that count")
BASICS_WISHES_HINT = Text(
    "「休?」のような希望を、1人この数まで優先します（配る希望表にも載ります）。空欄なら全部です。「休?3」と書いた希望は3倍大事にします。",
    "So many of each nurse's wishes such as Off? come first, as the request sheet says. If blank, all. Off?3 matters three times as much.",
)
BASICS_EXEMPT = Text("72時間の対象外", "No 72-hour limit")
BASICS_EXEMPT_HINT = Text(
    "療養病棟や特定入院料の病棟など、月平均夜勤時間の上限がかからない病棟は ○ にします。",
    "Yes for a ward that the limit on average night hours does not bind, such as long-term care.",
)
BASICS_FORM9 = Text("様式9の届出と数え方", "Form 9 terms")
BASICS_FORM9_HINT = Text(
    "医事課に聞いて「、」で並べます。例: 7対1、看護補助25対1、休憩を除く、申し送り30分。ICU などは「特定入院料」。",
    "Ask the office. For example: 7 to 1, assistants 25 to 1, without breaks, handover 30 min. An ICU is: special fee.",
)
BASICS_PATIENTS = Text("1日平均入院患者数", "Average inpatients")
BASICS_PATIENTS_HINT = Text(
    "この病棟の直近1年の平均です。様式9の必要な配置数に使います。毎月、医事課に確かめてください。",
    "This ward's daily average over the last year, for the staff that Form 9 requires. Ask the office each month.",
)
BASICS_FORM = Text("病院の勤務表様式", "The ward's own form")
BASICS_FORM_HINT = Text(
    "「配布用に出力」で選んだファイルを覚えています。",
    "The file that was last chosen when exporting.",
    buttons=("export",),
)
BASICS_DAY_NAME = Text("日の呼び名: ", "Name for days: ")
BASICS_DAY_NAME_HINT = Text(
    "ここに書いた日を、必要人数や条件でこの名前で呼べます。例: 平日、第2土曜。行を足せば名前を増やせます。",
    "Head counts and own rules can call these days by the name. For example: weekdays, 2nd sat. Add rows for more.",
)
BASICS_LONGEST_RUN_HINT = Text("空欄なら上限なしです。", "If blank, there is no limit.")
BASICS_LONGEST_RUN = Text("続けてよい日数: ", "Longest run: ")
CLINIC_DAYS = Text("外来日", "clinic days")
STATUS_ROW = Text("状態: ", "Status: ")
NO_TERMS = Text("なし", "none")
STATUS_ROW_HINTS = {
    "夜勤免除": Text(
        "ここからは、「スタッフ」で選ぶ状態の中身です。入れる勤務や曜日を「、」で並べます。下の空いた行に「状態: 名前」と書けば、状態を増やせます。",
        'These rows say what each status in Staff means: her shifts and days, with commas. For one of your own, add a row "Status: name".',
    ),
    "時短": Text(
        "勤務の記号や「16:00まで」も書けます。「公平の対象外」の人は、夜勤や土日の回数をほかの人と比べません。",
        'A symbol or "until 16:00" may be listed too. Someone "outside fair shares" is not compared with the others.',
    ),
    "見習い": Text(
        "「いつから」までは夜勤に入れず、この回数の夜勤をすると見習いが終わります。",
        "She has no night before her first day, and the status ends after this many nights.",
    ),
    "師長": Text(
        "「人数に数えない」人は、必要人数にも、勤務表の下の人数にも入りません。",
        'Someone "not counted" is in no head count.',
    ),
    "パート": Text(
        "「週休の日数なし」の人は、休みの日数を決めません。「月 水 金」や「土日は片方だけ」も書けます。",
        'With "no days off due", her days off are not counted. "mon wed fri" or "one weekend day" may be listed too.',
    ),
    "産休": Text(
        "「不在」は長い休みです。その間は勤務を入れません。配る表には、休みの理由を出しません。",
        '"absent" is a long leave, with no shifts. Hand-outs never show its cause.',
    ),
}
"""By the status's Japanese name."""
SETTING_MISSING = Text(
    "「{label}」の行がありません。「項目」の列にこの名前を書き、値を入れてください。",
    'The row "{label}" is missing. Type that name in the column "Setting", and its value beside it.',
)
SETTING_BLANK = Text("「{label}」が空欄です。入力してください。", '"{label}" is blank. Fill it in.')
SETTING_RELABELLED = Text(
    "項目の名前が変わっているので、この行の値は使われません。「{label}」に戻してください。",
    'This row\'s value is not used, since its label has changed. Make it "{label}" again.',
)
SETTING_TWICE = Text(
    "「{label}」の行が2つあります。1つにしてください。", '"{label}" has two rows. Remove one.'
)

# conditions.py
CONDITIONS_PURPOSE = Text(
    "この病棟の決まりです。空いた行の左端にふだんの言葉で書いて（メモを貼ってもかまいません）、「条件を読む」を押します。例: 新人の夜勤には必ずリーダーをつける。文を直せば決まりも変わり、消せばなくなります。人数は「必要人数」、どの病棟にもある決まりは「ルール」にあります。全部をまとめた申し送りは「配布用に出力」で作れます。",
    'The rules of this ward. Write them on the left in plain Japanese, or paste a memo, and press "Read conditions". Change a sentence and its rule changes; delete it and the rule goes. The + above the last column unfolds the parts of each rule, and examples to pick from. "Export" makes a hand-over note of the rules of all sheets.',
    buttons=("read_conditions", "export"),
)
CONDITIONS_SAID = Text("条件（ふだんの言葉で）", "In your own words")
CONDITIONS_SAID_HINT = Text(
    "例: 佐藤さんは水曜の夜勤は無理です。平日の日勤は8人以上。",
    "In Japanese. For example: 佐藤さんは水曜の夜勤は無理です。",
)
CONDITIONS_WENT = Text("入った先", "Where it went")
CONDITIONS_LAST_SAID = Text("読んだときの文", "Words as read")
CONDITIONS_READING = Text("読んだ結果", "Last reading")
NO_WORDS = Text("（右のとおり）", "(as on the right)")
ON_WEEKDAY, ON_HOLIDAYS = Text("{day}曜", "{day}"), Text("祝日", "Hol")
IN_FORCE_HERE = Text("この行の決まり", "This row's rule")
SWITCHED_OFF = Text("使っていません", "Not in force")
WAITING_MARK = "▲"
SENTENCE_STATES = {
    "unread": Text("▲ まだ読んでいません", "▲ Not read yet"),
    "question": Text("▲ 質問があります", "▲ There is a question"),
    "not_understood": Text("▲ 読めませんでした", "▲ Not understood"),
    "remark": Text("メモ", "A remark"),
    "understood": Text("「{sheet}」シート\n（直すのもそちら）", "{sheet}: change or delete it there"),
}
AND_SHEET = Text("」と「", " and ")
NOT_READ_YET = Text(
    "「{words}」は、まだ読んでいません。「条件を読む」を押すまで、勤務表には効きません。",
    '"{words}" is not read yet. It has no effect until you press "Read conditions".',
    buttons=("read_conditions",),
)
NOT_IN_FORCE = Text(
    "「{words}」は読み取れていないので、勤務表には効きません。書き直して「条件を読む」を押すか、その行を消してください。メモとして残すなら、優先度を「使わない」にします。",
    '"{words}" is not understood, so it has no effect. Reword it and press "Read conditions", or delete its row. To keep it as a note, set its priority to off.',
    buttons=("read_conditions",),
)
OLD_RULE_HOLDS = Text("それまでは、直す前の決まりを使います。", " Until then the rule holds as it was.")
OLD_RULE_IS = Text("いまは直す前のままです: {rule}", "For now it holds as it was: {rule}")
STILL_ELSEWHERE = Text(
    "前の文で入れた「{words}」は、文を直したり消したりしても、「{sheet}」シートに残ります。要らなければ、そちらで消してください。",
    'Changing or deleting a sentence does not take back what it put in {sheet}: "{words}". If that is not wanted, delete it there.',
)
STAFF_SAID = Text("この人の条件", "Her conditions")
STAFF_SAID_HINT = Text(
    "名前は書かずに、ふだんの言葉で。例: 水曜の夜勤は無理。「条件を読む」を押すと、「条件」シートに移ります。",
    'In Japanese, with no name. For example: 水曜の夜勤は無理. "Read conditions" moves it to Conditions.',
    buttons=("read_conditions",),
)

# cover.py
BLANK_COUNTS_EVERYONE = Text("空欄なら全員を数えます。", "If blank, everyone counts.")
COVER_LABEL = Text("勤務表での名前", "Name in the roster")
COVER_SHIFTS = Text("数える勤務", "Shifts counted")
COVER_SHIFTS_HINT = Text(
    "いくつでも書けます。例: 日、12h、早、遅", "One or more. For example: day shift, long day"
)
COVER_GROUPS = Text("グループ", "Groups")
COVER_GROUPS_HINT = Text("例: 1、2。", "For example: 1, 2. ") + BLANK_COUNTS_EVERYONE
TEAM_COLUMN = Text("チーム", "Team")
COVER_TAG = Text("タグ", "Tag")
COVER_ON = Text("この日だけ", "Only on")
COVER_ON_HINT = Text(
    "日付や、第2土曜、1日~15日、外来日 などを入れると、その日だけ、同じ人と勤務を数える行の代わりになります。人数はどの曜日の欄に書いてもかまいません。",
    "With a date, or words such as 2nd sat, the row stands in on those days for the one that counts the same. Fill in any one weekday.",
)
COVER_MIN_SUFFIX = Text("\n最少", "\nmin")
COVER_MAX_SUFFIX = Text("\n最多", "\nmax")
COVER_PRIORITY = Text("優先度", "Priority")
COVER_PRIORITY_HINT = Text("空欄なら「ルール」シートのとおりです。", "If blank, as in Rules.")
COVER_MUST = Text("必須", "Must\nhold")
COVER_NOTE = Text("理由・根拠", "Reason")
COVER_RULE_IDS = Text("ルール", "Rules")
COVER_OTHER_IDS = Text("別のルール\nを使う", "Use other\nrules")
COVER_OTHER_IDS_HINT = Text(
    "ふつうは空欄です。不足と超過に別の優先度を使うときだけ、ルール番号を2つ書きます。",
    "Usually blank. Two rule ids, for too few and too many, give the row those rules' priorities.",
)
COVER_PURPOSE = Text(
    "1日に必要な人数です。最多が空欄なら上限なしです。休日は「祝」の人数になります。「数える勤務」には 午前・午後 も書けます。",
    "How many are needed each day. A blank max is no limit, and holidays take the Hol numbers. The shifts counted may also be morning or afternoon.",
)
COVER_NO_NUMBERS = Text(
    "人数が入っていません。最少か最多を入力してください。", "The row has no numbers. Give a min or a max."
)
COVER_NEEDS_TWO_IDS = Text(
    "ルール番号を2つ書くか、空欄にしてください。", "Give two rule ids, or leave the cell blank."
)
COVER_LABEL_NIGHT = Text("夜勤", "Night")
COVER_LABEL_DAY = Text("日勤", "Day")
COVER_LABEL_TEAM = Text("{team}チーム", "team {team}")
COVER_LABEL_ALL = Text("全体", "all")

# exceptions.py
DATE_COLUMN = Text("日付", "Date")
EXCEPTIONS_NAME_HINT = Text("人数の例外では空欄です。", "Blank for a head count.")
RULE_TITLE_COLUMN = Text("内容", "What it asks")
EXCEPTIONS_REASON = Text("理由", "Reason")
EXCEPTIONS_PURPOSE = Text(
    "勤務表で「例外として認める」を押すと、ここに並びます。行を消すか「例外を取り消す」を押すと取り消せます。",
    "What you accepted with Accept exception. Delete a row, or press Withdraw exception, to take it back.",
    buttons=("accept", "withdraw"),
)
AN_OWN_RULE = Text("「条件」シートの決まり", "One of the ward's own rules")

# feedback.py
INPUT_NEEDS_MENDING = Text(
    "入力に直すところが {count} か所あります。直してから、もう一度ボタンを押してください。",
    "The input needs mending in {count} place(s). Mend it, then run this again.",
)
TIMES_FROM_TO = Text("{low}〜{high}回", "{low} to {high}")
CHART_FULL = Text(
    "スタッフごとのグラフは、先頭の{most}人だけです。「ブックを更新」を押すと、全員が入ります。",
    'The chart of the staff shows only the first {most}. "Upgrade workbook" makes room for all.',
    buttons=("upgrade",),
)

# guide.py
ADVICE_SET_UP = Text(
    "「設定」の「過去の勤務表から設定」を押します。過去の表がなければ、スタッフを手で入力します。",
    'Press "Set up from past rosters", under "Set up". With no past roster, type the staff in.',
    buttons=("learn",),
)
ADVICE_ENTER_REQUESTS = Text(
    "希望を入れて、「入力チェック」を押します。",
    'Enter the requests, then press "Check".',
    buttons=("check",),
)
ADVICE_MAKE_NIGHTS = Text("「夜勤を作成」を押します。", 'Press "Make nights".', buttons=("night",))
ADVICE_MAKE_DAYS = Text(
    "夜勤を見て、よければ「日勤・休みを作成」を押します。",
    'Look the nights over, then press "Make days".',
    buttons=("day",),
)
ADVICE_DECIDE = Text(
    "講評の「決めていただきたいこと」を確かめます。よければ「{button}」を押します。",
    'See what the feedback leaves for you to decide. If all can stand, press "{button}".',
)
ADVICE_FINISH = Text("勤務表を見て、よければ「{button}」を押します。", 'Look the roster over, then press "{button}".')
ADVICE_MEND = Text(
    "講評の赤い行を直して、「{button}」を押します。",
    'Mend what the feedback shows in red, then press "{button}".',
)
POST_BUTTON, EXPORT_BUTTON = Text("確定", "Post"), Text("配布用に出力", "Export")
CHECK_BUTTON = Text("入力チェック", "Check")
REVIEW_BUTTON = Text("再評価", "Review")
OPEN_SHEET = Text("「{sheet}」シートを開く", "Open the {sheet} sheet")

# holidays.py
HOLIDAY_ONCE = Text("休日", "holiday")
HOLIDAY_EVERY_YEAR = Text("毎年の休日", "holiday every year")
WORKING_DAY = Text("祝日でも平日扱い", "working day")
HOLIDAYS_TREATED = Text("扱い", "Treated as")
HOLIDAYS_NAME = Text("名前", "Name")
HOLIDAYS_PURPOSE = Text(
    "年末年始や創立記念日など、病院の休日です。国民の祝日は書かなくても入ります。",
    "The hospital's own holidays, such as the New Year. Japan's public holidays need not be listed.",
)

# own_rules.py
SPAN_PERIOD = Text("期間全体", "period")
SPAN_WEEK = Text("週ごと", "week")
SPAN_NAMED_DAYS = Text("指定した日だけ", "named days only")
RULE_ID_COLUMN = Text("番号", "Rule")
OWN_RULES_ID_HINT = Text("空欄なら自動で付けます。", "If blank, one is given.")
OWN_RULES_EXAMPLE = Text("ひな形から選ぶ", "Pick an example")
OWN_RULES_EXAMPLE_HINT = Text(
    "一覧から選び、人や回数を右に書いて「入力チェック」を押すと、残りの欄が埋まります。",
    "Pick one, type your people or numbers to the right, and press Check: the rest is filled in.",
    buttons=("check",),
)
KIND_COLUMN = Text("種類", "Kind")
OWN_RULES_WHO = Text("対象の人", "Who")
OWN_RULES_WHO_HINT = Text(
    "名前、グループ1、チームA、タグを「、」で並べます。チームA&新人、新人以外、各チーム とも書けます。空欄なら全員です。",
    "Names, group 1, team A or tags, with commas between. Also: team A & rookie, not rookie, each team. Blank is everyone.",
)
OWN_RULES_SHIFTS = Text("勤務・並び", "Shifts or pattern")
OWN_RULES_SHIFTS_HINT = Text(
    "例: 入、早/遅 (どちらか)、休み以外、明 休み 日 (続く3日)、* (何でも)。別の並びは | で区切ります。",
    "For example: N, E/L (either), not off, NE > off > D (three days), * (anything). | parts alternatives.",
)
OWN_RULES_LEAST = Text("最少", "Min")
OWN_RULES_MOST = Text("最多", "Max")
OWN_RULES_SPAN = Text("数える範囲", "Counted over")
OWN_RULES_SPAN_HINT = Text(
    "空欄なら期間全体です。14 のように日数を書くと、続くどの14日間でも数えます。",
    "If blank, the period. A number such as 14 means any 14 days in a row.",
)
OWN_RULES_DAYS = Text("曜日・日付", "Days")
OWN_RULES_DAYS_HINT = Text(
    "例: 金、土日祝、平日、第2土曜、1日~15日、末日、祝日の前日、外来日。空欄なら毎日です。",
    "For example: fri, weekdays, 2nd sat, 1st~15th, last day, before holidays.",
)
OWN_RULES_PARTNER = Text("相手", "Other people")
OWN_RULES_PARTNER_HINT = Text(
    "一緒に入る、入らない、人数を比べる相手です。", "Those they work with, keep from, or are compared with."
)
OWN_RULES_PARTNER_FORMERLY = Text("相手", "Not with")
OWN_RULES_OTHER = Text("もう一方の勤務", "Other shifts")
OWN_RULES_OTHER_HINT = Text(
    "「〜なら〜も」で入れる勤務や、「差を小さく」で比べる勤務です。空欄なら同じ勤務です。",
    'What "if, then" asks for, or what "balance" compares with. If blank, the same shifts.',
)
OWN_RULES_UNLESS = Text("この人がいれば可", "Unless with")
OWN_RULES_UNLESS_HINT = Text(
    "この人も同じ勤務なら、一緒でもかまいません。", "They may be together if this person is on too."
)
OWN_RULES_STAGE_HINT = Text("空欄なら勤務から決めます。", "If blank, the shifts decide.")
OWN_RULES_SENTENCE = Text("こう読みました", "Read as")
OWN_RULES_NOTE = Text("理由・メモ", "Why")
ROW_HOLDS_ANOTHER_RULE = Text(
    "この行にはもう別の決まりが入っています。ひな形は空いた行で選んでください。",
    "This row already holds another rule. Pick the example in an empty row.",
)
OWN_RULES_NO_SUCH_EXAMPLE = Text(
    "「{typed}」というひな形はありません。一覧から選ぶか、空欄にしてください。",
    'There is no example "{typed}". Pick one from the list, or leave this blank.',
)

# old_sheets.py: 組み合わせ
PAIRS_TOGETHER = Text("一緒にする", "together")
PAIRS_APART = Text("一緒にしない", "apart")
PAIRS_FIRST_PERSON = Text("1人目", "First person")
PAIRS_SECOND_PERSON = Text("2人目", "Second person")
PAIRS_FIRST_SHIFT = Text("1人目の勤務", "First's shift")
PAIRS_SECOND_SHIFT = Text("2人目の勤務", "Second's shift")
PAIRS_TIMES = Text("最少の回数", "At least")

# record.py
NOT_A_NIDAN_WORKBOOK = Text(
    "Nidan のブックではありません。nidan new で作ったブックに、「希望を取り込む」で読み込んでください。",
    "This is not a Nidan workbook. Make one with nidan new, and bring this sheet into it with nidan import.",
    buttons=("import_requests",),
)
MADE_BY_NEWER_NIDAN = Text(
    "このブックは新しい版の Nidan で作られています (形式 {found})。Nidan を更新してください。",
    "This workbook was made by a newer Nidan (format {found}). Update Nidan to use it.",
)
HIDDEN_SHEET_ALTERED = Text(
    "Nidan が使う非表示のシートが書き換えられています。変更する前のファイルを使ってください。",
    "A hidden sheet that Nidan keeps has been altered. Use a copy of the file from before the change.",
)

# rules.py
RULES_NUMBER = Text("数", "Number")
RULES_NUMBER_HINT = Text("すぐ上のルールで使う数です。", "A number of the rule above.")
RULES_DEFAULT = Text("標準", "Default")
RULES_DEFAULT_WEIGHT = Text("標準の減点", "Default points")
RULES_CHANGED = Text("変更", "Changed")
RULES_PURPOSE = Text(
    "優先度を選びます。「必須」は必ず守ります。「高」「中」「低」は、すべては守れないときに高いものから守ります。標準から変えた行には「変更あり」と出ます。この病棟に関係のない行は左の＋、番号と減点は右上の＋で開きます。",
    "Choose each rule's priority. A must always holds. Where not all the others can, the higher ones go first. What you have changed is marked. A + on the left unfolds rules that do not apply here, and the one above the last column ids and points.",
)
NO_SUCH_RULE = Text(
    "「{typed}」というルールはありません。病棟のルールは「条件」に書いてください。",
    'There is no rule "{typed}". The ward\'s own rules go in Conditions.',
)
SAME_AS_AT_NIGHT = Text("（空欄なら上と同じ）", " (if blank, as above)")
MARK_CHANGED = Text("変更あり", "changed")
MARK_ALWAYS = Text("変更不可", "always")
RULE_TWICE = Text("「{typed}」の行が2つあります。1つにしてください。", '"{typed}" has two rows. Remove one.')

# old_sheets.py: 並び
SEQUENCES_SHIFTS = Text("勤務の並び", "Sequence")
SEQUENCES_STRICTNESS = Text("扱い", "How strict")
SEQUENCES_NEVER = Text("禁止", "never")
SEQUENCES_AVOID = Text("避ける", "avoid")
SEQUENCES_STAGES = Text("段階", "Stages")
SEQUENCES_WORK = Text("対象の勤務形態", "For those who work")

# staff.py
STAFF_TALLY_HINT = Text(
    "これまでの月で、平均より多かった (+)、少なかった (-) 回数です。「翌月へ」が書き直します。",
    "How far above (+) or below (-) her share she has been in earlier months. Next month updates it.",
    buttons=("next_month",),
)
STAFF_ID_HINT = Text("職員番号など。空欄でもかまいません。", "A staff number. It may be left blank.")
STAFF_WORK = Text("勤務形態", "Works")
STAFF_GROUP = Text("グループ", "Group")
STAFF_GROUP_HINT = Text(
    "1 が最も経験のある人です。グループを指定した必要人数には、空欄の人を数えません。",
    "1 is the most able. With none, she is left out of head counts that name groups.",
)
STAFF_TEAM_HINT = Text("両方に入る人は A、B と書きます。", "For two teams, write A, B.")
STAFF_TAGS = Text("タグ", "Tags")
STAFF_TAGS_HINT = Text(
    "リーダー、新人、男性、介護、平日固定のほか、好きな言葉を「、」で区切って書けます。",
    "leader, rookie, male, care worker, fixed weekdays, or any word of your own, with commas between.",
)
STAFF_REST = Text("休みの好み", "Prefers off")
STAFF_FEWEST = Text("夜勤回数\n最少", "Nights\nmin")
STAFF_MOST = Text("夜勤回数\n最多", "Nights\nmax")
STAFF_FIXED = Text("回数を\n必ず守る", "Nights\nare fixed")
STAFF_FIXED_HINT = Text("夜勤回数を必ずこの範囲にします。", "Her nights must lie in this range.")
STAFF_OFFS = Text("週休の\n日数", "Days\noff")
STAFF_OFFS_HINT = Text("空欄なら病棟と同じです。", "If blank, as the ward.")
STAFF_JOINS = Text("着任日", "Joins")
STAFF_JOINS_HINT = Text("月の途中から働く人の、最初の日です。", "Her first day.")
STAFF_LEAVES = Text("最終日", "Leaves")
STAFF_LEAVES_HINT = Text("退職や異動をする人の、最後の日です。", "Her last day.")
STAFF_ALIASES = Text("別名", "Also spelt")
STAFF_ALIASES_HINT = Text(
    "取り込む表での名前の書き方です。", "How her name is written in the sheets that you import."
)
STAFF_TALLY_NIGHTS = Text("累計\n夜勤", "Tally\nnights")
STAFF_TALLY_WEEKEND_NIGHTS = Text("累計\n週末夜勤", "Tally\nweekend nights")
STAFF_TALLY_WEEKENDS_OFF = Text("累計\n土日連休", "Tally\nweekends off")
STAFF_STOOD_IN = Text("代わりに\n入った回数", "Times\nstood in")
STAFF_STOOD_IN_HINT = Text(
    "「代わりを探す」が数え、多い人を後回しにします。",
    "Counted so that the same person is not always asked.",
    buttons=("stand_in",),
)
STAFF_PURPOSE = Text(
    "1人1行です。新しい人は下の空いた行に書くと、次にボタンを押したときに希望と勤務表に行ができます。並べ替えてもかまいません。\n2つ目からの状態、年休、累計の列は、列の上の「＋」を押すと開きます。",
    "A row for each person, in any order. Add a newcomer below: the next button gives her a row in both grids.\nThe + signs above the columns open further statuses, annual leave and tallies.",
)

# staff_year.py
STAFF_STATUS = Text("状態", "Status")
STAFF_STATUS_HINT = Text(
    "一覧から選びます。その人だけの条件は、時短（短、16:00まで）のように（）に書きます。それぞれの中身は「基本設定」にあります。",
    "Choose from the list. Add her own terms in brackets, as in short hours (until 16:00). Settings says what each status means.",
)
STAFF_STATUS_FIRST = Text("いつから", "From")
STAFF_STATUS_FIRST_HINT = Text(
    "その状態の最初の日です。もう始まっていれば空欄でかまいません。",
    "The status's first day. It may be blank if it has begun.",
)
STAFF_STATUS_LAST = Text("いつまで", "Until")
STAFF_STATUS_LAST_HINT = Text(
    "その状態の最後の日です。空欄なら、消すまで続きます。",
    "The status's last day. If blank, it lasts until you delete it.",
)
STAFF_FURTHER_STATUSES = Text("ほかの状態", "Further statuses")
STAFF_FURTHER_STATUSES_HINT = Text(
    "2つ目からの状態を、日付と一緒に書きます。例: 産休 2027/6/1〜2027/9/6、育休 2027/9/7〜",
    "Her other statuses, with their dates. For example: maternity leave 2027/6/1~2027/9/6, parental leave 2027/9/7~",
)
STAFF_LEAVE_GRANTED = Text("年休の\n付与日", "Leave\ngranted on")
STAFF_LEAVE_GRANTED_HINT = Text(
    "年休が付いた日です。まだの人は、初めて付く日です。毎年この月日に次の年休を足すので、書き直す必要はありません。",
    "The date of a grant of annual leave, or of her first if she has had none. Each anniversary brings another, with no need to retype it.",
)
STAFF_LEAVE_DAYS = Text("年休の\n付与日数", "Days\ngranted")
STAFF_LEAVE_DAYS_HINT = Text(
    "前の月までで、いちばん最近に付いた日数です。まだの人は、初めて付く日数です。繰り越しは含めません。",
    "The days of her latest grant before this month, or of her first if she has had none. Leave out those carried over.",
)
STAFF_LEAVE_LEFT = Text("年休の\n残り", "Leave\nleft")
STAFF_LEAVE_LEFT_HINT = Text(
    "前の月の終わりの残りです。この月に付く分は含めません。例: 12、3.5、3日2時間。「翌月へ」が書き直します。",
    "Her balance at the end of last month, without any grant of this month: 12, 3.5 or 3 days 2 hours. Next month updates it.",
    buttons=("next_month",),
)
STAFF_LEAVE_TAKEN = Text("年休の\n取得済み", "Leave\ntaken")
STAFF_LEAVE_TAKEN_HINT = Text(
    "いちばん最近の付与から前の月の終わりまでに取った日数です。空欄なら、このブックが覚えている勤務から数えます。",
    "The days taken from her latest grant to the end of last month. If blank, they are counted from the rosters that this workbook remembers.",
)
DAYS_AND_HOURS = Text("{days}日{hours}時間", "{days} d {hours} h")
TYPE_DAYS_AND_HOURS = Text(
    "「{typed}」は年休の残りとして読めません。「12」「3.5」「3日2時間」のように書いてください。",
    '"{typed}" is no balance of leave. Type it as 12, 3.5 or 3 days 2 hours.',
)
TYPE_STATUS_AND_DATES = Text(
    "「{typed}」が読めません。「産休 2027/6/1〜2027/9/6」や「育休 2027/9/7〜」のように、状態のあとに日付を「〜」でつないで書いてください。",
    '"{typed}" cannot be read. Type the status, then its dates with ~ between: maternity leave 2027/6/1~2027/9/6, or parental leave 2027/9/7~.',
)
DATES_WITHOUT_STATUS = Text(
    "「いつから」か「いつまで」がありますが、「状態」が空欄です。状態を選ぶか、日付を消してください。",
    "There are dates, but no status. Choose one, or delete the dates.",
)
LEDGER_INCOMPLETE = Text(
    "「{title}」が空欄です。年休を数えるには、付与日、付与日数、残りの3つを入れてください。数えない人は、年休の欄をすべて空欄にします。",
    '"{title}" is blank. To count her leave, give the date and days of the grant, and what is left. Otherwise leave all her leave cells blank.',
)
TOO_MANY_STAFF = Text(
    "スタッフは {most} 人までです。病棟ごとにブックを分けてください。",
    "A workbook holds at most {most} staff. Make one for each ward.",
)
NOT_ON_THE_STAFF = Text(
    "「{typed}」はスタッフにいません。名前を直すか、スタッフに追加するか、この行を削除してください。",
    '"{typed}" is not on the staff. Correct the name, add her to Staff, or delete this row.',
)
NAME_IS_SHARED = Text(
    "「{typed}」という名前の人が複数います。ID を書いてください。",
    'Several people are called "{typed}". Give the id.',
)

# symbols.py
SYMBOLS_SYMBOL = Text("記号", "Symbol")
SYMBOLS_MEANS = Text("勤務の種類", "Counts as")
NOT_NIGHT = Text("夜勤以外", "not night")
SYMBOLS_MEANS_HINT = Text(
    "一覧から選びます。希望の記号には「日/休」(どちらか) や「夜勤以外」とも書けます。",
    "Choose from the list. A wish may also be a choice, such as day shift/day off, or not night.",
)
SYMBOLS_LABEL = Text("説明", "Meaning")
SYMBOLS_WRITTEN = Text("自動で書く\nときに使う", "Written\nby Nidan")
SYMBOLS_AUTOMATIC = Text("自動で\n入れる", "Placed\nby Nidan")
SYMBOLS_AUTOMATIC_HINT = Text(
    "○ のない記号は、希望や手で書いた所にだけ残ります。",
    "An unmarked symbol stays only where it was requested or typed.",
)
SYMBOLS_WHO = Text("入れてよい人", "Who may take it")
SYMBOLS_WHO_HINT = Text(
    "例: リーダー、新人以外。空欄なら全員です。", "For example: leader, or not rookie. Blank is everyone."
)
SYMBOLS_DAYS = Text("入れてよい日", "Days it may fall on")
SYMBOLS_DAYS_HINT = Text(
    "例: 平日、祝日、祝日以外。空欄なら毎日です。", "For example: weekdays, or holidays. Blank is any day."
)
SYMBOLS_SOFT = Text("できれば\nの希望", "May be\nrefused")
SYMBOLS_SOFT_HINT = Text("かなわないこともある希望の記号に ○ を付けます。", "A wish that may be refused.")
SYMBOLS_START = Text("開始", "Starts")
SYMBOLS_END = Text("終了", "Ends")
SYMBOLS_END_HINT = Text("開始より前の時刻は翌日です。", "If before the start, on the next day.")
SYMBOLS_BREAK = Text("休憩\n(分)", "Break\n(min)")
SYMBOLS_PURPOSE = Text(
    "病棟で使う記号を、いくつでも足せます。遅2 やリーダーの日勤も、近い種類を選んで1行にします。時刻は、勤務時間や午前・午後の人数に使います。夜勤の前の長日勤は、○ がなくても入ります。",
    "Add as many of the ward's symbols as you like: a second late shift or a leader's day is a row of the nearest kind. The times serve for hours worked, and for the numbers in the morning and afternoon. A night's long day is placed with no mark.",
)
SYMBOL_PLACED_ANYWAY = Text(
    "休みと夜勤は、○ を外しても必要なときには入ります。「{symbol}」の欄は ○ か空欄にしてください。",
    'Days off and nights are placed where needed, marked or not. Mark "{symbol}", or leave its cell blank.',
)
TWO_SYMBOLS_MARKED = Text(
    "「{other}」にも ○ が付いています。同じ種類の記号では、1つだけに付けてください。",
    '"{other}" is marked too. Mark only one of the symbols for a shift.',
)
SPAN_YEAR = Text(
    "1年を通して",
    "Over the year",
)
OWN_RULES_AT_WORST = Text(
    "やむを得なければ",
    "At worst",
)
OWN_RULES_AT_WORST_HINT = Text(
    "どうしても守れないときに、ここまでなら認める数です。この数は必ず守ります。",
    "How far the rule may give when there is no other way. This number is always kept.",
)
